import { contains } from '../../engine/edits.js';
import type { Analysis, Depth } from '../../engine/language.js';
import { analyser } from '../../languages/components/analyser.js';
import { componentOf } from '../../languages/components/blocks.js';
import { scriptOf } from '../../languages/components/script.js';
import { JavaScriptPreviewer } from './previewer.js';
import { unplanned, type PreviewContext, type Previewed, type Previewer, type PreviewRequest } from '../previewer.js';

/** Previews code in a script block of a Vue or Svelte file, as a module of its own. */
export class ComponentPreviewer implements Previewer {
  private readonly scripts: JavaScriptPreviewer;

  constructor(bundles: string) {
    this.scripts = new JavaScriptPreviewer(bundles);
  }

  async preview(request: PreviewRequest, context: PreviewContext): Promise<Previewed> {
    const { document, span } = request;
    const component = componentOf(document);
    const block = component.blocks.find((each) => contains(each, span));
    if (!block)
      return unplanned(request, { kind: 'syntax', message: 'Only code inside a script block has a preview.' });
    const script = scriptOf(block, component).document;
    // Blanks in place of the markup keep every offset and line number that of the file.
    const text = document.text.slice(0, block.start).replace(/[^\r\n]/g, ' ') + script.text;
    // The component's own analysis knows which fixes would break its reactivity.
    const examine = (depth: Depth): Analysis => analyser.analyse(document, context.files, depth);
    return this.scripts.preview({ ...request, document: { ...script, text } }, context, examine);
  }
}
