// The settings as the query of the page's address.
import { onUnmounted, shallowReactive, watch } from "vue";
import { BOUNDS, type Bounds, bounded, CHOICES, FIRST_SETTINGS, type Settings } from "./settings.js";

const NAMES = Object.keys(FIRST_SETTINGS) as (keyof Settings)[];

/** What a control could not show falls back to its first value, or to the nearest that it can. */
export function settingsOf(query: string): Settings {
  const given = new URLSearchParams(query);
  const entries = NAMES.map((name) => {
    const text = given.get(name);
    const bounds = (BOUNDS as Record<string, Bounds | undefined>)[name];
    const choices = CHOICES[name];
    if (!text || (bounds && Number.isNaN(Number(text))) || (choices && !Object.hasOwn(choices, text))) {
      return [name, FIRST_SETTINGS[name]];
    }
    return [name, bounds ? bounded(Number(text), bounds) : text];
  });
  return Object.fromEntries(entries);
}

/** Holds only what differs from the first settings. */
export function queryOf(settings: Settings): string {
  const changed = NAMES.filter((name) => settings[name] !== FIRST_SETTINGS[name]);
  return new URLSearchParams(changed.map((name) => [name, String(settings[name])])).toString();
}

/** Settings that follow the address, and the reverse. Each change of view is a step for Back. */
export function useSettings(): Settings {
  const settings = shallowReactive(settingsOf(location.search));
  const { pathname } = location;
  let retry: ReturnType<typeof setTimeout> | undefined;

  function write(): void {
    clearTimeout(retry);
    const url = Object.assign(new URL(location.href), { search: queryOf(settings) });
    if (url.pathname !== pathname || url.href === location.href) return;
    const isNewView = settingsOf(location.search).view !== settings.view;
    try {
      history[isNewView ? "pushState" : "replaceState"](history.state, "", url);
    } catch {
      // Some browsers limit how often the address may change, which a dragged slider can exceed.
      retry = setTimeout(write, 1000);
    }
  }
  function read(): void {
    if (location.pathname === pathname) Object.assign(settings, settingsOf(location.search));
  }

  watch(settings, write);
  addEventListener("popstate", read);
  onUnmounted(() => {
    clearTimeout(retry);
    removeEventListener("popstate", read);
  });
  return settings;
}
