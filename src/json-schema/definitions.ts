// The schemas that references lead to. Tools put those of many exports in one document, so they are named last, when
// their content is known.
import type { Keywords } from './keywords';
import { mapReferences } from './walk';

/** OpenAPI allows only these characters in the name of a component. */
const NOT_IN_A_NAME = /[^\w.-]/gu;

const asName = (title: string): string =>
  title.replace(NOT_IN_A_NAME, (character) => (character === ' ' ? '_' : `_${character.codePointAt(0)!.toString(16)}`));

/** A reference to a definition that has no name yet: `#?0`, or `#?0/properties/a`. */
const UNNAMED = /^#\?(\d+)/;

/** Two 32-bit hashes after FNV-1a. It only has to tell the schemas of one document apart. */
function hashOf(text: string): string {
  const hashWith = (factor: number): string => {
    let hash = 0x811c9dc5;
    for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), factor);
    return (hash >>> 8).toString(16).padStart(6, '0');
  };
  return hashWith(0x01000193) + hashWith(0x5bd1e995);
}

export interface Definition {
  title: string | undefined;
  /** With no title, its name is this and a hash of its content. With neither, it is numbered. */
  stem: string | undefined;
  /** Its reference until it is named. It is handed out before the keywords are known, as they may refer to it. */
  reference: string;
  keywords: Keywords;
}

export class Definitions {
  private readonly all: Definition[] = [];

  add(title: unknown, stem: string | undefined): Definition {
    const reference = `#?${this.all.length}`;
    const definition = { title: (typeof title === 'string' && title) || undefined, stem, reference, keywords: {} };
    this.all.push(definition);
    return definition;
  }

  /** The text of a definition and of all that it leads to. It does not depend on what else the export holds. */
  private contentOf(definition: Definition): string {
    const reached = [definition];
    const byOrder = (_reference: string, index: string): string => {
      const target = this.all[Number(index)]!;
      return String(reached.indexOf(target) + 1 || reached.push(target));
    };
    let content = '';
    for (const { keywords } of reached) {
      content += JSON.stringify(mapReferences(keywords, (reference) => reference.replace(UNNAMED, byOrder)));
    }
    return content;
  }

  /** `ofInput` gives the definitions for the input of the same schema, if these are for its output. */
  private names(ofInput: (() => Definitions) | undefined): string[] {
    const differsFromInput = (definition: Definition): boolean => {
      const inputs = ofInput?.();
      const content = inputs && this.contentOf(definition);
      return !!inputs && !inputs.all.some((one) => one.title === definition.title && inputs.contentOf(one) === content);
    };
    const taken = new Set<string>();
    for (const definition of this.all) {
      const { title, stem } = definition;
      const start = title
        ? asName(title) + (differsFromInput(definition) ? 'Output' : '')
        : stem && `${asName(stem)}_${hashOf(this.contentOf(definition))}`;
      let count = start ? 1 : taken.size + 1;
      const name = (): string => (start ? start + (count > 1 ? count : '') : `schema${count}`);
      while (taken.has(name())) count++;
      taken.add(name());
    }
    return [...taken];
  }

  /** The root with its definitions under `keyword`, which is `$defs` or `definitions`. */
  document(root: Keywords, keyword: string, ofInput?: () => Definitions): Keywords {
    const names = this.names(ofInput);
    const named = (keywords: Keywords): Keywords => {
      const byName = (_reference: string, index: string): string => `#/${keyword}/${names[Number(index)]}`;
      const linked = mapReferences(keywords, (reference) => reference.replace(UNNAMED, byName));
      // Before draft 2020-12 a reference hides what stands beside it, and Nest does not rewrite one that is a whole definition.
      return linked.$ref ? { allOf: [linked] } : linked;
    };
    const definitions = Object.fromEntries(this.all.map(({ keywords }, index) => [names[index]!, named(keywords)]));
    return { ...named(root), ...(names.length > 0 && { [keyword]: definitions }) };
  }
}
