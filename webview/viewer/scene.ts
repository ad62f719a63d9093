// 3Dmol is used in this folder only.
import { type AtomSpec, type GLModel, type GLShape, type GLViewer, Vector3, createViewer } from '3dmol';
import type { MoleculeView } from '../../src/protocol';
import { broadsideTurn } from './orientation';

export interface SceneEvents {
  hover(atom: number | undefined): void;
  click(atom: number): void;
  camera(view: number[]): void;
}

/** Å. */
const RADIUS = { hydrogen: 0.28, other: 0.42, stick: 0.12, halo: 0.24 };
/** 3Dmol dashes a bond whose order is below one. */
const DASHED = 0.5;

const TILT_DEGREES = -18;
/** The share of the view that a molecule takes. */
const FILL = 0.88;
/** Å along each axis: roughly the two sides of an atom's sphere. */
const CORNERS = [-0.3, 0.3];

const radiusOf = (symbol: string | undefined): number => (symbol === 'H' ? RADIUS.hydrogen : RADIUS.other);

export class Scene {
  private readonly viewer: GLViewer;
  private model?: GLModel;
  private halo?: GLShape;
  private positions: Vector3[] = [];
  private symbols: string[] = [];
  /** Until then, the molecule is kept framed as the view changes size. */
  private movedByUser = false;

  /** Throws where there is no WebGL. */
  constructor(
    private readonly container: HTMLElement,
    private readonly events: SceneEvents,
  ) {
    // A transparent background lets the theme's show through, whenever that changes.
    this.viewer = createViewer(container, { backgroundAlpha: 0, antialias: true, hoverDuration: 1, disableFog: true });
    this.viewer.setViewStyle({ style: 'outline', color: 'black', width: 0.03 });
    this.viewer.setViewChangeCallback((view: number[]) => this.movedByUser && events.camera(view));
    const takeOver = (event: Event): void => {
      if (event.type === 'wheel' || (event as PointerEvent).buttons) this.movedByUser = true;
    };
    for (const type of ['pointermove', 'wheel'])
      container.addEventListener(type, takeOver, { capture: true, passive: true });
    new ResizeObserver(() => {
      this.viewer.resize();
      if (!this.movedByUser) this.fit();
    }).observe(container);
  }

  setMolecule({ symbols, coordinates, bonds }: MoleculeView): void {
    this.symbols = symbols;
    this.positions = symbols.map(
      (_, i) => new Vector3(coordinates[3 * i], coordinates[3 * i + 1], coordinates[3 * i + 2]),
    );
    const atoms = this.positions.map(({ x, y, z }, index) => ({
      x,
      y,
      z,
      index,
      serial: index,
      elem: symbols[index],
      bonds: [] as number[],
      bondOrder: [] as number[],
    }));
    for (const { begin, end, order, dative } of bonds) {
      for (const [from, to] of [
        [begin, end],
        [end, begin],
      ]) {
        atoms[from].bonds.push(to);
        atoms[from].bondOrder.push(dative ? DASHED : Math.min(3, order || 1));
      }
    }
    this.viewer.removeAllModels();
    this.model = this.viewer.addModel();
    this.model.addAtoms(atoms);
    this.viewer.setHoverable(
      {},
      true,
      (atom: AtomSpec) => this.events.hover(atom.serial),
      () => this.events.hover(undefined),
    );
    this.viewer.setClickable({}, true, (atom: AtomSpec) => this.events.click(atom.serial as number));
  }

  /** Without colours, atoms have those of their elements. */
  setColours(colours: readonly string[] | undefined): void {
    const colouring = colours
      ? { colorfunc: (atom: AtomSpec) => colours[atom.serial as number] }
      : { colorscheme: 'Jmol' };
    const style = (radius: number): object => ({
      sphere: { radius, ...colouring },
      stick: { radius: RADIUS.stick, ...colouring },
    });
    this.model?.setStyle({}, style(RADIUS.other));
    this.model?.setStyle({ elem: 'H' }, style(RADIUS.hydrogen));
  }

  setSelection(atom: number | undefined): void {
    if (this.halo) this.viewer.removeShape(this.halo);
    const center = atom === undefined ? undefined : this.positions[atom];
    this.halo =
      center &&
      this.viewer.addSphere({
        center,
        radius: radiusOf(this.symbols[atom ?? 0]) + RADIUS.halo,
        color: '#ffd000',
        opacity: 0.75,
      });
  }

  /** Goes back to a kept view, or else frames the whole molecule. */
  setCamera(view?: number[]): void {
    this.movedByUser = view !== undefined;
    if (view) {
      this.viewer.setView(view);
      return;
    }
    const { x, y, z, w } = broadsideTurn(this.positions);
    this.viewer.zoomTo();
    this.viewer.setView([...(this.viewer.getView() as number[]).slice(0, 4), x, y, z, w]);
    // A slight tilt uncovers the atoms that lie exactly behind others.
    if (this.positions.some((position) => position.z !== 0)) this.viewer.rotate(TILT_DEGREES, 'vx');
    this.fit();
  }

  /** 3Dmol's own framing ignores the width of the view. */
  private fit(): void {
    const { left, top, width, height } = this.container.getBoundingClientRect();
    if (!width || !height || !this.positions.length) return;
    const margins = this.positions.flatMap(({ x, y, z }) =>
      CORNERS.map((step) => ({ x: x + step, y: y + step, z: z + step })),
    );
    const reach = (this.viewer.modelToScreen(margins) as { x: number; y: number }[]).reduce(
      (most, { x, y }) =>
        Math.max(most, Math.abs((2 * (x - left)) / width - 1), Math.abs((2 * (y - top)) / height - 1)),
      0,
    );
    // A small molecule is not blown up to fill the view.
    const fill = FILL * Math.min(1, Math.cbrt(this.positions.length / 20));
    if (reach > 0) this.viewer.zoom(fill / reach);
  }

  render(): void {
    this.viewer.render();
  }
}
