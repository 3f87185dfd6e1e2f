/** Answers by key, forgotten all at once when there are too many, so that memory stays bounded. */
export class Memo<Value> {
  private readonly answers = new Map<string | number, Value>();

  get(key: string | number, compute: () => Value): Value {
    const { answers } = this;
    if (answers.has(key)) return answers.get(key) as Value;
    if (answers.size >= 10_000) answers.clear();
    const answer = compute();
    answers.set(key, answer);
    return answer;
  }
}
