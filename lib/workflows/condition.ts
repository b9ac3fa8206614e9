import { Tokenizer, TokenKind } from 'liquidjs';

function bare(condition: string): string {
  return /^\{\{(.*)\}\}$/s.exec(condition)?.[1] ?? condition;
}

/** A template that gives some text only while the condition holds. */
export function conditionTemplate(condition: string): string {
  return `{% if ${bare(condition)} %}yes{% endif %}`;
}

/** Liquid stops reading at what it does not know, so that `a = 1` would always hold. */
export function isWholeCondition(condition: string): boolean {
  const tokenizer = new Tokenizer(bare(condition));
  try {
    const { postfix } = tokenizer.readFilteredValue().initial;
    const operators = postfix.filter(({ kind }) => kind === TokenKind.Operator);
    const binary = operators.filter((operator) => operator.getText() !== 'not');
    tokenizer.skipBlank();
    return tokenizer.end() && postfix.length - operators.length === binary.length + 1;
  } catch {
    return false;
  }
}
