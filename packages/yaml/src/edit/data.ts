import type { ScalarStyle } from '../syntax/nodes.js';
import { formatScalar } from '../write/format-scalar.js';

/** A name that is written with an anchor before it, or as an alias of that anchor. */
export class AnchoredName {
  readonly text: string;
  readonly anchor: string;
  readonly form: 'anchor' | 'alias';

  constructor(text: string, anchor: string, form: 'anchor' | 'alias') {
    this.text = text;
    this.anchor = anchor;
    this.form = form;
  }
}

export type ScalarData = string | AnchoredName;

/** A value to be written in the style of its surroundings. */
export type Data = ScalarData | readonly Data[] | { readonly [key: string]: Data | undefined };

export function isScalarData(data: Data | undefined): data is ScalarData {
  return typeof data === 'string' || data instanceof AnchoredName;
}

export function formatScalarData(data: ScalarData, style: ScalarStyle, inFlow = false): string {
  if (typeof data === 'string') return formatScalar(data, style, inFlow);
  return data.form === 'alias' ? `*${data.anchor}` : `&${data.anchor} ${formatScalar(data.text, style, inFlow)}`;
}
