/** Markup that is safe to put in a page. Only the `html` tag makes it, and that escapes all else. */
class Markup {
  constructor(readonly text: string) {}
}

export type Html = Markup;
export type Content = Html | string | number | false | undefined | readonly Content[];

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
};

function write(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'string') return content.replace(/[&<>"]/g, (one) => ESCAPES[one] ?? one);
  if (typeof content === 'number') return String(content);
  return content ? content.map(write).join('') : '';
}

/** Attributes that take a value from outside must stand in double quotes. */
export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Html {
  let text = parts[0] as string;
  for (let i = 0; i < values.length; i++) text += write(values[i]) + parts[i + 1];
  return new Markup(text);
}

export function separated(items: readonly Content[], separator: Content): Content {
  return items.map((item, i) => [i > 0 && separator, item]);
}

export function badge(kind: string, label = kind): Html {
  return html` <span class="badge ${kind}">${label}</span>`;
}
