import { options, type VNode } from 'preact';

const focus = (element: HTMLElement | null): void => element?.focus();

function amend(vnode: VNode): void {
  const { type } = vnode;
  if (typeof type !== 'string') return;
  const props = vnode.props as Record<string, unknown>;
  // A tick or a choice fires `input`, then `change`. A redraw between the two would undo it.
  if ((type === 'input' || type === 'select') && props.onChange && !props.onInput) {
    props.onInput = props.onChange;
    delete props.onChange;
  }
  // The browser heeds its own attribute only once in the life of a page.
  if (props.autoFocus) vnode.ref ??= focus;
  // Preact leaves out an attribute that is false, and this one is on unless it is turned off.
  if (props.spellCheck === false) props.spellCheck = 'false';
}

/** The consoles are written for React and run on Preact. This mends the differences that they meet. */
export function behaveLikeReact(): void {
  const compat = options.vnode?.bind(options);
  options.vnode = (vnode) => {
    amend(vnode);
    compat?.(vnode);
  };
  // Effects would wait for a frame or a timer, which a hidden tab holds back. One sounds the alarm.
  options.requestAnimationFrame = (runEffects) => queueMicrotask(runEffects);
}
