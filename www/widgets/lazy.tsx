import type { ComponentType } from "preact";
import { useContext, useLayoutEffect, useState } from "preact/hooks";
import { ReportContext } from "./report";

/** A component that is fetched when first shown. */
export function lazy<Props extends object>(load: () => Promise<ComponentType<Props>>): ComponentType<Props> {
  let fetched: ComponentType<Props> | undefined;
  return function Lazy(props: Props) {
    const report = useContext(ReportContext);
    const [Loaded, setLoaded] = useState(() => fetched);
    const keep = (component: ComponentType<Props>) => {
      fetched = component;
      setLoaded(() => component);
    };
    useLayoutEffect(() => void load().then(keep, report), []);
    return Loaded ? <Loaded {...props} /> : null;
  };
}
