// Forms that show each fault at its field.
import { type ComponentChildren, createContext, type VNode } from "preact";
import { useContext, useEffect, useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { faultsOf } from "./server";
import type { Fault } from "./types";
import { isDated, sentence } from "./words";

interface Shared {
  faults: Fault[];
  /** The paths that the form's fields and rows stand for. */
  paths: Set<string>;
  isBusy: boolean;
}

const Context = createContext<Shared>({ faults: [], paths: new Set(), isBusy: false });

export function Form(props: { onSubmit: () => Promise<unknown>; label: string; class?: string; children: ComponentChildren }): VNode {
  const [faults, setFaults] = useState<Fault[]>([]);
  const [isBusy, setBusy] = useState(false);
  const [paths] = useState(new Set<string>());
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => {
    form.current?.querySelector(".fault")?.scrollIntoView({ block: "center" });
    form.current?.querySelector<HTMLElement>("[aria-invalid=true]")?.focus();
  }, [faults]);
  const submit = (event: Event): void => {
    event.preventDefault();
    if (isBusy) return;
    setBusy(true);
    void props.onSubmit().then(() => [], faultsOf).then(setFaults).finally(() => setBusy(false));
  };
  return (
    <form ref={form} class={`form ${props.class ?? ""}`} aria-label={props.label} aria-busy={isBusy} onSubmit={submit}>
      <Context.Provider value={{ faults, paths, isBusy }}>{props.children}</Context.Provider>
    </form>
  );
}

/** A fault belongs to the longest path that leads to it. A date belongs to its number's field. */
function placeOf({ path: at = "" }: Fault, paths: Set<string>): string | undefined {
  return [...paths].filter((path) => at.startsWith(path) && /^(At)?($|[.[])/.test(at.slice(path.length))).sort((a, b) => b.length - a.length)[0];
}

function useFaults(path?: string): string {
  const { faults, paths } = useContext(Context);
  useEffect(() => {
    if (path !== undefined) paths.add(path);
    return () => paths.delete(path ?? "");
  }, [path]);
  return faults.filter((fault) => path !== undefined && fault.path?.startsWith(path) && placeOf(fault, paths) === path).map((fault) => sentence(fault.cause)).join(" ");
}

/** Shows the faults of the row as a whole. */
export function RowFault({ path }: { path: string }): VNode | null {
  const fault = useFaults(path);
  return fault ? <p class="fault" role="alert">{fault}</p> : null;
}

export function Faults({ faults, children }: { faults?: Fault[] | null; children?: ComponentChildren }): VNode | null {
  if (!faults?.length) return null;
  return (
    <div class="note bad" role="alert">
      <ul>{faults.map((fault) => <li>{fault.place && `${fault.place}: `}{sentence(fault.cause)}{fault.path?.startsWith("spec.instance.") && <small> ({fault.path})</small>}</li>)}</ul>
      {children}
    </div>
  );
}

/** Ends a form, with the faults that belong to no field. */
export function Submit(props: { label: string; disabled?: boolean; quiet?: boolean; children?: ComponentChildren }): VNode {
  const { faults, paths, isBusy } = useContext(Context);
  return (
    <div class="submit">
      <Faults faults={faults.filter((fault) => placeOf(fault, paths) === undefined)} />
      <div class="buttons">
        <button class={props.quiet ? "" : "primary"} disabled={props.disabled}>{isBusy && <i class="spinner" />}{props.label}</button>
        {props.children}
      </div>
    </div>
  );
}

interface FieldProps {
  label: string;
  /** The field as the server's faults name it. */
  path?: string;
  hint?: string;
  /** In a table, a heading stands for the label. */
  bare?: boolean;
  value: string | number | undefined;
  onChange: (value: string) => void;
}

interface Control {
  id: string;
  "aria-invalid": boolean;
  "aria-describedby": string | undefined;
}

function Field(props: FieldProps & { control: (shared: Control) => VNode }): VNode {
  const [id, fault] = [useId(), useFaults(props.path)];
  const remark = fault || props.hint;
  return (
    <div class="field">
      <label for={id} class={props.bare ? "unseen" : ""}>{props.label}</label>
      {props.control({ id, "aria-invalid": fault !== "", "aria-describedby": remark ? `${id}-remark` : undefined })}
      {remark && <p id={`${id}-remark`} class={fault ? "fault" : "hint"}>{remark}</p>}
    </div>
  );
}

type InputProps = FieldProps & { type?: "text" | "number" | "date" | "time" | "datetime-local"; required?: boolean; placeholder?: string };

export function Input(props: InputProps): VNode {
  const { required, placeholder, value = "" } = props;
  // Preact has a set of props for each type of input, and takes no union of them.
  const type = (props.type ?? "text") as "text";
  return <Field {...props} control={(shared) => (
    <input {...shared} {...{ required, placeholder, value }} type={type} step={props.type === "number" ? "any" : undefined}
      onInput={(event) => props.onChange(event.currentTarget.value)} />
  )} />;
}

/** A date in the plant's zone, or a number where the plan has no dates. */
export const When = (props: InputProps): VNode => <Input {...props} type={isDated() ? "datetime-local" : "number"} />;

export function Select(props: FieldProps & { options: (string | [value: string, label: string])[] }): VNode {
  const options = props.options.map((option) => (typeof option === "string" ? [option, option] : option));
  return <Field {...props} control={(shared) => (
    <select {...shared} value={props.value ?? ""} onChange={(event) => props.onChange(event.currentTarget.value)}>
      {options.map(([value, label]) => <option value={value}>{label}</option>)}
    </select>
  )} />;
}

export function Tick(props: { label: string; bare?: boolean; checked: boolean | undefined; onChange: (checked: boolean) => void }): VNode {
  return (
    <label class="tick">
      <input type="checkbox" checked={Boolean(props.checked)} onChange={(event) => props.onChange(event.currentTarget.checked)} />
      <span class={props.bare ? "unseen" : ""}>{props.label}</span>
    </label>
  );
}

export function FileButton(props: { label: string; primary?: boolean; onFile: (file: File) => void }): VNode {
  const choose = (input: HTMLInputElement): void => {
    if (input.files?.[0]) props.onFile(input.files[0]);
    // The same file may be chosen again after an edit.
    input.value = "";
  };
  return (
    <label class={`button file ${props.primary ? "primary" : ""}`}>
      {props.label}<input type="file" class="unseen" onChange={(event) => choose(event.currentTarget)} />
    </label>
  );
}

/** Returns a form's values, and for each the props of its field. They begin anew whenever the renewal changes. */
export function useValues<T extends Record<string, string>>(first: T, renewal = ""): [T, (key: keyof T & string) => Pick<FieldProps, "path" | "value" | "onChange">] {
  const [values, setValues] = useState(first);
  useLayoutEffect(() => setValues(first), [renewal]);
  return [values, (key) => ({ path: key, value: values[key], onChange: (value) => setValues((old) => ({ ...old, [key]: value })) })];
}
