import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { MoleculeView } from '../../src/protocol';
import { keep, kept } from '../host';
import { Scene } from './scene';

export interface Pointer {
  x: number;
  y: number;
  /** The size of the view that x and y are in. */
  width: number;
  height: number;
}

interface Props {
  molecule: MoleculeView;
  colours?: string[];
  selected?: number;
  onSelect: (atom: number) => void;
  renderHover: (atom: number, pointer: Pointer) => JSX.Element;
  children: ComponentChildren;
}

export function StructureView({ molecule, colours, selected, onSelect, renderHover, children }: Props): JSX.Element {
  const container = useRef<HTMLDivElement>(null);
  const scene = useRef<Scene>();
  const framed = useRef<string>();
  const select = useRef(onSelect);
  select.current = onSelect;
  const [hasWebGl, setHasWebGl] = useState(true);
  const [hovered, setHovered] = useState<number>();
  const [pointer, setPointer] = useState<Pointer>();

  useLayoutEffect(() => {
    try {
      scene.current = new Scene(container.current as HTMLElement, {
        hover: setHovered,
        click: (atom) => select.current(atom),
        camera: (view) => framed.current && keep({ camera: { key: framed.current, view } }),
      });
    } catch {
      setHasWebGl(false);
    }
  }, []);
  useLayoutEffect(() => scene.current?.setMolecule(molecule), [molecule]);
  useLayoutEffect(() => scene.current?.setColours(colours), [molecule, colours]);
  useLayoutEffect(() => scene.current?.setSelection(selected), [molecule, selected]);
  useLayoutEffect(() => {
    const key = `${molecule.index} ${molecule.symbols.length} ${molecule.formula}`;
    if (framed.current !== key) {
      const { camera } = kept();
      framed.current = key;
      scene.current?.setCamera(camera?.key === key ? camera.view : undefined);
    }
    scene.current?.render();
  }, [molecule, colours, selected]);

  const track = (event: MouseEvent): void => {
    const { left, top, width, height } = (event.currentTarget as HTMLElement).getBoundingClientRect();
    setPointer(event.buttons ? undefined : { x: event.clientX - left, y: event.clientY - top, width, height });
  };
  const description = `3D structure of ${molecule.formula}. The table lists its atoms.`;
  return (
    <section class="structure">
      <div
        class="scene"
        ref={container}
        role="img"
        aria-label={description}
        onMouseMoveCapture={track}
        onMouseLeave={() => setPointer(undefined)}
      />
      {!hasWebGl && (
        <p class="no-webgl">The 3D view needs WebGL, which this window lacks. The table and the export still work.</p>
      )}
      {children}
      {pointer && hovered !== undefined && hovered < molecule.symbols.length && renderHover(hovered, pointer)}
    </section>
  );
}
