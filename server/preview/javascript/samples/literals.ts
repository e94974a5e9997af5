import ts from 'typescript';
import { isUnary } from '../../../languages/javascript/syntax/nodes.js';
import { Sketch } from './sketch.js';

/** The sketch of a literal, or of an enum whose members are literals. */
export function fixedSketchOf(node: ts.Node): Sketch | undefined {
  if (ts.isStringLiteralLike(node)) return Sketch.fixed('string', [JSON.stringify(node.text)]);
  if (ts.isNumericLiteral(node)) return Sketch.fixed('number', [node.text]);
  if (ts.isBigIntLiteral(node)) return Sketch.fixed('bigint', [node.text]);
  if (isUnary(node, ts.SyntaxKind.MinusToken) && ts.isNumericLiteral(node.operand)) {
    return Sketch.fixed('number', [`-${node.operand.text}`]);
  }
  if (ts.isEnumDeclaration(node)) return enumSketchOf(node);
  const word = ts.isToken(node) ? node.getText() : '';
  if (word === 'true' || word === 'false') return Sketch.fixed('boolean', [word]);
  return word === 'null' || word === 'undefined' ? Sketch.fixed(undefined, [word]) : undefined;
}

function enumSketchOf({ members }: ts.EnumDeclaration): Sketch {
  const sketch = Sketch.fixed('object');
  let next = 0;
  for (const { name, initializer } of members) {
    const value = initializer ? (fixedSketchOf(initializer) ?? new Sketch()) : Sketch.fixed('number', [String(next)]);
    sketch.fields.set(name.getText(), value);
    next = Number(value.options[0]) + 1;
  }
  return sketch;
}

/** One sketch for all the elements of a list: `[{ id: 1 }, { id: 4 }]` holds objects whose `id` is 1 or 4. */
export function merged(parts: readonly Sketch[], depth = 3): Sketch {
  const [first = new Sketch()] = parts;
  const isLiteral = ({ isFixed, fields }: Sketch): boolean =>
    isFixed || [...fields.values()].some((field) => field.isFixed);
  if (parts.length < 2 || depth === 0 || !parts.every(isLiteral)) return parts.find(({ isFixed }) => !isFixed) ?? first;
  const all = Sketch.fixed(first.kind, [...new Set(parts.flatMap(({ options }) => options))]);
  for (const name of first.fields.keys()) {
    all.fields.set(
      name,
      merged(
        parts.flatMap(({ fields }) => fields.get(name) ?? []),
        depth - 1,
      ),
    );
  }
  return all;
}
