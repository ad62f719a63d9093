// 3Dmol is used in this folder only.
import { type AtomSpec, type GLModel, type GLShape, type GLViewer, Quaternion, Vector3, createViewer } from '3dmol';
import type { MoleculeView } from '../../src/protocol';
import { broadsideTurn } from './orientation';

export interface SceneEvents {
  hover(atom: number | undefined): void;
  click(atom: number): void;
  camera(view: number[]): void;
}

/** Å. */
const RADIUS = { hydrogen: 0.28, other: 0.42, stick: 0.12, halo: 0.16 };
/** 3Dmol dashes a bond whose order is below one. */
const DASHED = 0.5;

const TILT_DEGREES = -18;
/** Å from the outermost atoms to the edge of the view. */
const MARGIN = 1.1;
/** Å from the centre to the edge, so that a small molecule is not blown up. */
const LEAST_EXTENT = 4;
/** The tangent of half of 3Dmol's 20°. */
const HALF_FIELD_OF_VIEW = Math.tan(Math.PI / 18);

const radiusOf = (symbol: string | undefined): number => (symbol === 'H' ? RADIUS.hydrogen : RADIUS.other);

/** 3Dmol redraws within each of its setters, through a private method. Ten draws for one change take seconds without a GPU. */
function drawOncePerFrame(viewer: GLViewer): void {
  const internals = viewer as unknown as { show(): void };
  const draw = internals.show.bind(viewer);
  let isDue = false;
  internals.show = () => {
    if (isDue) return;
    isDue = true;
    requestAnimationFrame(() => {
      isDue = false;
      draw();
    });
  };
}

/** Drawing at twice the size smooths the edges, but costs too much where WebGL is emulated. */
function hasGpu(): boolean {
  const context = document.createElement('canvas').getContext('webgl2');
  const info = context?.getExtension('WEBGL_debug_renderer_info');
  const renderer = String(info && context?.getParameter(info.UNMASKED_RENDERER_WEBGL));
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  return !/swiftshader|llvmpipe|software|basic render/i.test(renderer);
}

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
    this.viewer = createViewer(container, {
      backgroundAlpha: 0,
      antialias: true,
      upscale: hasGpu(),
      hoverDuration: 1,
      disableFog: true,
    });
    drawOncePerFrame(this.viewer);
    this.viewer.setViewStyle({ style: 'outline', color: 'black', width: 0.03 });
    this.viewer.setViewChangeCallback((view: number[]) => this.movedByUser && events.camera(view));
    const takeOver = (event: Event): void => {
      if (event.type === 'wheel' || (event as PointerEvent).buttons) this.movedByUser = true;
    };
    for (const type of ['pointermove', 'wheel'])
      container.addEventListener(type, takeOver, { capture: true, passive: true });
    new ResizeObserver(() => this.movedByUser || this.fit()).observe(container);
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
        // A cage, since a translucent sphere would falsify the atom's colour.
        wireframe: true,
        quality: 1.2,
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
    const aspect = this.container.clientWidth / this.container.clientHeight;
    if (!(aspect > 0) || !this.positions.length) return;
    const [x, y, z, , ...turn] = this.viewer.getView() as number[];
    const [shift, rotation] = [new Vector3(x, y, z), new Quaternion(...turn)];
    const distance = this.positions.reduce((least, position) => {
      const seen = position.clone().add(shift).applyQuaternion(rotation);
      const extent = Math.max(Math.abs(seen.y) + MARGIN, (Math.abs(seen.x) + MARGIN) / aspect, LEAST_EXTENT);
      return Math.max(least, seen.z + extent / HALF_FIELD_OF_VIEW);
    }, 0);
    this.viewer.setPerceivedDistance(distance);
    this.viewer.render();
  }

  render(): void {
    this.viewer.render();
  }
}
