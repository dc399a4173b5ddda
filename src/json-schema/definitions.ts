// The named schemas that references lead to.
import type { Keywords } from './keywords';

/** OpenAPI allows only these characters in the name of a component. */
const NOT_IN_A_NAME = /[^\w.-]/gu;

const asName = (title: string): string =>
  title.replace(NOT_IN_A_NAME, (character) => (character === ' ' ? '_' : `_${character.codePointAt(0)!.toString(16)}`));

export class Definitions {
  /** A name is taken before its schema is known, as that may refer to itself. */
  private readonly byName = new Map<string, Keywords | undefined>();

  /** `keyword` is the one that holds them in the document: `$defs` or `definitions`. */
  constructor(private readonly keyword: string) {}

  /** A name that is still free. Tools put the definitions of many exports in one document, where only a title keeps two apart. */
  nameFor(title: unknown): string {
    const isTitled = typeof title === 'string' && title !== '';
    for (let count = isTitled ? 1 : this.byName.size + 1; ; count++) {
      const name = isTitled ? asName(title) + (count > 1 ? count : '') : `schema${count}`;
      if (!this.byName.has(name)) return name;
    }
  }

  set(name: string, keywords: Keywords | undefined): void {
    this.byName.set(name, keywords);
  }

  referenceTo(name: string): string {
    return `#/${this.keyword}/${name}`;
  }

  /** What to add to the document's root. */
  asKeywords(): Keywords {
    return this.byName.size ? { [this.keyword]: Object.fromEntries(this.byName) } : {};
  }
}
