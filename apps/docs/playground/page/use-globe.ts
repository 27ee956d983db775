import { useData } from "vitepress";
import { onMounted, onUnmounted, type Ref, ref, watch } from "vue";
import { turned, type View } from "./globe-view.js";
import { GLOBE_FILL, type GlobeScene, paintGlobe } from "./paint-globe.js";

const RADIANS_PER_MILLISECOND = 1.5e-4;
const TILT = 0.45;
const KEY_STEP = Math.PI / 18;
/** East and north. The surface moves the way that the arrow points, as it does under a finger. */
const ARROWS: Record<string, readonly [number, number]> = {
  ArrowLeft: [KEY_STEP, 0],
  ArrowRight: [-KEY_STEP, 0],
  ArrowUp: [0, -KEY_STEP],
  ArrowDown: [0, KEY_STEP],
};

export interface Globe {
  readonly isTurning: Ref<boolean>;
  /** The canvas's listeners, by event. */
  readonly listeners: Record<string, ((event: PointerEvent) => void) | ((event: KeyboardEvent) => void)>;
}

/** Keeps a globe painted. It turns by itself while it is on screen, until it is handled, unless motion is unwelcome. */
export function useGlobe(
  canvas: Ref<HTMLCanvasElement | undefined>,
  scene: () => GlobeScene,
  fromSouth: () => boolean,
): Globe {
  const isTurning = ref(false);
  let view: View = { longitude: 0.6, latitude: TILT };
  let isVisible = false;
  let isDue = false;
  let grip: PointerEvent | undefined;
  let observers: (IntersectionObserver | ResizeObserver)[] = [];

  function paintSoon(lastTime?: number): void {
    if (isDue) return;
    isDue = true;
    requestAnimationFrame((time) => {
      isDue = false;
      if (!canvas.value || !isVisible) return;
      if (isTurning.value) view = turned(view, -RADIANS_PER_MILLISECOND * Math.min(time - (lastTime ?? time), 100), 0);
      paintGlobe(canvas.value, scene(), view);
      if (isTurning.value) paintSoon(time);
    });
  }

  function turnBy(east: number, north: number): void {
    isTurning.value = false;
    view = turned(view, east, north);
    paintSoon();
  }

  watch(
    fromSouth,
    (isSouth) => {
      view = { ...view, latitude: isSouth ? -TILT : TILT };
    },
    { immediate: true },
  );
  watch([fromSouth, scene, isTurning, useData().isDark], () => paintSoon());
  onMounted(() => {
    isTurning.value = !matchMedia("(prefers-reduced-motion: reduce)").matches;
    const onScreen = new IntersectionObserver((entries) => {
      isVisible = entries[entries.length - 1].isIntersecting;
      paintSoon();
    });
    observers = [onScreen, new ResizeObserver(() => paintSoon())];
    for (const observer of observers) if (canvas.value) observer.observe(canvas.value);
  });
  onUnmounted(() => {
    for (const observer of observers) observer.disconnect();
  });

  const listeners = {
    pointerdown(event: PointerEvent): void {
      grip = event;
      canvas.value?.setPointerCapture(event.pointerId);
    },
    pointermove(event: PointerEvent): void {
      if (!canvas.value || grip?.pointerId !== event.pointerId) return;
      const radius = (GLOBE_FILL * canvas.value.clientWidth) / 2;
      turnBy((grip.clientX - event.clientX) / radius, (event.clientY - grip.clientY) / radius);
      grip = event;
    },
    lostpointercapture(): void {
      grip = undefined;
    },
    keydown(event: KeyboardEvent): void {
      if (!(event.key in ARROWS) || event.altKey || event.metaKey) return;
      event.preventDefault();
      turnBy(...ARROWS[event.key]);
    },
  };
  return { isTurning, listeners };
}
