/** The text values in one of Steam's `.vdf` or `.acf` files whose keys end in the given ones, ignoring case. */
export function findVdfValues(text: string, ...keys: string[]): string[] {
  const wanted = keys.join('\n').toLowerCase();
  const values: string[] = [];
  const parents: string[] = [];
  let key: string | undefined;
  for (const [token, quoted] of text.matchAll(/"((?:[^"\\\n]|\\.)*)"?|[{}]/g)) {
    if (quoted !== undefined && key === undefined) {
      key = quoted.toLowerCase();
      continue;
    }
    if (token === '{') parents.push(key ?? '');
    else if (token === '}') parents.pop();
    else if ([...parents.slice(-keys.length), key].slice(-keys.length).join('\n') === wanted) {
      values.push((quoted ?? '').replace(/\\(.)/g, '$1'));
    }
    key = undefined;
  }
  return values;
}
