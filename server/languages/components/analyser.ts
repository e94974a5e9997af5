import { configured } from '../../engine/configured.js';
import { applyEdits, contains, shifted, type Span } from '../../engine/edits.js';
import { withoutFix, type Finding, type Fix } from '../../engine/finding.js';
import {
  withinStack,
  type Analyser,
  type Analysis,
  type Depth,
  type Document,
  type Files,
  type HelperRequest,
  type Outline,
  type Rewritten,
} from '../../engine/language.js';
import { analyse as analyseScript } from '../javascript/analyse.js';
import { apply as applyToScript } from '../javascript/apply.js';
import { helperText } from '../javascript/supply/helper-file.js';
import { outline as outlineOfScript } from '../javascript/syntax/outline.js';
import { codeOf, componentOf, type Block, type Component } from './blocks.js';
import { scriptOf } from './script.js';
import { keepsReactivity } from './svelte.js';
import { keepsMacrosHoistable } from './vue.js';

const SOUNDNESS = { svelte: keepsReactivity, vue: keepsMacrosHoistable };

function analyse(document: Document, files: Files, depth: Depth): Analysis {
  const component = componentOf(document);
  const analyses = component.blocks.map((block) => analyseBlock(block, component, files, depth));
  const syntaxError = analyses.find((each) => each.syntaxError)?.syntaxError;
  const findings = analyses.flatMap((each) => each.findings).sort((a, b) => a.span.start - b.span.start);
  return {
    // An open string or comment may have swallowed the epilogue, and with it all that is known of the template.
    findings: syntaxError ? findings.map((finding) => ({ ...finding, fix: undefined })) : findings,
    refusals: analyses.flatMap((each) => each.refusals),
    undecided: analyses.flatMap((each) => each.undecided),
    syntaxError,
  };
}

function analyseBlock(block: Block, component: Component, files: Files, depth: Depth): Analysis {
  const script = scriptOf(block, component).document;
  const { findings, refusals, undecided, syntaxError } = analyseScript(script, files, depth);
  const isSound = findings.length > 0 ? SOUNDNESS[component.framework](script, files) : () => true;
  const placed = ({ span, fix, ...rest }: Finding): Finding => ({
    ...rest,
    span: shifted(span, block.start),
    ...(fix && { fix: shiftedFix(fix, block.start) }),
  });
  return {
    findings: findings.flatMap((each) => (each.fix && !isSound(each.fix) ? withoutFix(each) : each)).map(placed),
    refusals: refusals.map((each) => ({ ...each, span: shifted(each.span, block.start) })),
    undecided: undecided.map((span) => shifted(span, block.start)),
    syntaxError: syntaxError && { ...syntaxError, offset: Math.min(block.start + syntaxError.offset, block.end) },
  };
}

const shiftedFix = (fix: Fix, distance: number): Fix => ({
  ...fix,
  extent: shifted(fix.extent, distance),
  edits: fix.edits.map((edit) => shifted(edit, distance)),
});

/** One block after the other, so that the second finds what the first has just imported. */
function apply(document: Document, fixes: readonly Fix[], files: Files): Rewritten {
  const helpers: HelperRequest[] = [];
  let { text } = document;
  for (const [position, original] of componentOf(document).blocks.entries()) {
    const own = fixes.filter(({ extent }) => contains(original, extent)).map((fix) => shiftedFix(fix, -original.start));
    const component = componentOf({ ...document, text });
    const block = component.blocks[position];
    if (own.length === 0 || !block) continue;
    const script = scriptOf(block, component);
    const rewritten = applyToScript(script.document, own, files);
    helpers.push(...rewritten.helpers);
    text = applyEdits(text, [{ start: block.start, end: block.end, text: script.withoutEpilogue(rewritten.text) }]);
  }
  return { text, helpers };
}

function outline(document: Document): Outline {
  const component = componentOf(document);
  const parts = component.blocks.map((block) => ({ block, inner: outlineOfScript(codeOf(block, component)) }));
  /** Puts a question to the block that holds the span. */
  const within = (span: Span, ask: (inner: Outline, span: Span) => Span[]): Span[] =>
    parts
      .filter(({ block }) => contains(block, span))
      .flatMap(({ block, inner }) => ask(inner, shifted(span, -block.start)).map((each) => shifted(each, block.start)));
  const comments = parts.flatMap(({ block }) => within(block, (inner) => [...inner.comments]));
  return {
    start: Math.min(...parts.map(({ block, inner }) => block.start + inner.start)),
    comments: [...component.comments, ...comments].sort((a, b) => a.start - b.start),
    codeAt: (offset) =>
      within({ start: offset, end: offset }, (inner, { start }) => [inner.codeAt(start) ?? []].flat())[0],
    statementsAround: (span) => within(span, (inner, own) => inner.statementsAround(own)),
  };
}

export const analyser: Analyser = configured({
  analyse: withinStack(analyse),
  apply: withinStack(apply),
  outline: withinStack(outline),
  helperText,
});
