/** Makes a value on first use and keeps it. The closure holds it, so freezing the owner does no harm. */
/* @__NO_SIDE_EFFECTS__ */
export function once<T extends object>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** Works out an answer once for each object, such as a rule, and keeps it as long as that object lives. */
/* @__NO_SIDE_EFFECTS__ */
export function oncePer<Subject extends object, T>(make: (subject: Subject) => T): (subject: Subject) => T {
  const answers = new WeakMap<Subject, T>();
  return (subject) => {
    const known = answers.get(subject);
    if (known !== undefined || answers.has(subject)) return known as T;
    const answer = make(subject);
    answers.set(subject, answer);
    return answer;
  };
}

/** Works out an answer once for each text. The texts come from input, so only a bounded number is kept. */
export const oncePerText = <T extends {}>(make: (text: string) => T): ((text: string) => T) => {
  const maxTexts = 1000;
  const maxLength = 1000;
  const answers = new Map<string, T>();
  return (text) => {
    let answer = answers.get(text);
    if (answer === undefined) {
      answer = make(text);
      if (answers.size >= maxTexts) answers.clear();
      if (text.length <= maxLength) answers.set(text, answer);
    }
    return answer;
  };
};
