import { nodeProcess } from "@quantvine/core/internal";
import { checkStatedSize } from "./gzip-size.js";
import { CHUNK, Input } from "./input.js";
import { streamChunks } from "./open.js";

async function* copies(input: Input): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  for await (const chunk of input.chunks()) yield chunk.slice();
}

/** Node's own streams hold back the input when the output is not taken, which its DecompressionStream hardly does. */
function inflate(input: Input): AsyncIterable<Uint8Array> {
  const chunks = copies(input);
  if (nodeProcess) {
    const { pipeline } = nodeProcess.getBuiltinModule("node:stream");
    return pipeline(chunks, nodeProcess.getBuiltinModule("node:zlib").createGunzip({ chunkSize: CHUNK }), () => {});
  }
  const stream = new ReadableStream<BufferSource>({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
  return streamChunks(stream.pipeThrough(new DecompressionStream("gzip")));
}

export async function gunzip(input: Input): Promise<Input> {
  await checkStatedSize(input);
  return new Input(input.reading, inflate(input));
}
