// An extra field keeps its file's heading as its name, so bars and tables read names alike.

/** A name without case, accents, spaces or punctuation. */
export function normalise(heading: string): string {
  return heading
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}%]/gu, "");
}

/** The asset in a heading such as `Volume BTC`. `Volume MA` is an indicator, and has none. */
export function volumeAsset(heading: string): string | undefined {
  const asset = /^vol(?:ume)?[ _.(]*([a-z\d]{2,10})\)?$/i.exec(heading)?.[1]?.toUpperCase();
  const isAsset = asset && /^vol(?:ume[ _.(]|[ _.(]|umefrom$)/i.test(heading);
  return isAsset &&
    !/^(?:[SEW]?MA\d*|AVG|AVERAGE|CHANGE|CHG|RATIO|DELTA|OSC|IV|HV|IMPLIED|PCT|RANK|TO|QUOTE|\d+D?)$/.test(asset)
    ? asset
    : undefined;
}
