/** Hand-written WGSL, for what kernels cannot say: workgroup memory and barriers. */
import { compileKernel } from "../compiler/compile.ts";
import { indent } from "../compiler/print.ts";
import type { Program } from "../compiler/program.ts";
import type { Device } from "../device.ts";
import type { ElementType } from "../element-types.ts";
import { int, type KernelArray } from "../kernel.ts";
import type { Callable } from "../portable.ts";
import { launchSurroundings, type Routine, usesOf } from "./routine.ts";
import { emitBody, type Surroundings } from "./wgsl-statements.ts";

/** A portable function as WGSL sees it. A `State` is a list of numbers on the portable side. */
export interface ShaderFunction {
  readonly takes: readonly ("i32" | "State")[];
  readonly gives?: "i32" | "State";
  /** Gets the launch's arguments after its own. */
  readonly body: Callable;
}

/** WGSL with one compute entry point, which reaches its arguments through portable functions. */
export interface Shader {
  readonly source: string;
  /** The members of the struct `State`, which the source may use. */
  readonly state: readonly ElementType[];
  /** By the names that the source calls them by. */
  readonly functions: Readonly<Record<string, ShaderFunction>>;
}

interface LoweredShader {
  readonly shader: Shader;
  /** A program that does nothing, whose slots are those of the launch. */
  readonly launch: Program;
  /** For each function. Its parameters are further scalars, and its results further arrays. */
  readonly programs: readonly Program[];
}

interface Invocation {
  readonly args: unknown;
  readonly inputs: readonly unknown[];
  readonly outputs: readonly KernelArray[];
  readonly body: (...parameters: unknown[]) => number | number[];
}

const invoke = (_: number, { args, inputs, outputs, body }: Invocation): void => {
  const result = body(...inputs, args);
  outputs.forEach((output, at) => {
    output[0] = typeof result === "number" ? result : result[at];
  });
};

const target = { rank: 1, precision: "f32", vectorize: false } as const;

function lowerShader(device: Device, shader: Shader, args: unknown): LoweredShader {
  const { state, functions } = shader;
  const programs = Object.values(functions).map(({ takes, gives, body }) => {
    const sample = state.map((type) => (type === "i32" ? int(0) : 0));
    const inputs = takes.map((type) => (type === "State" ? sample : int(0)));
    const types = gives === "State" ? state : gives ? [gives] : [];
    const outputs = types.map((type) => device.allocate(type, 0));
    try {
      return compileKernel(invoke, { args, inputs, outputs, body }, target);
    } finally {
      for (const output of outputs) output.dispose();
    }
  });
  return { shader, programs, launch: compileKernel(() => {}, args, target) };
}

/** The shader with its functions, for arguments of the same make-up as `args`. */
export function shaderRoutine(device: Device, shader: Shader, args: unknown): Routine {
  const lowered = lowerShader(device, shader, args);
  const { launch, programs } = lowered;
  const { arrays, scalars } = launch;
  const members = shader.state.map((type, at) => `m${at}: ${type}`);
  const functions = Object.keys(shader.functions).map((name, at) =>
    emitFunction(lowered, name, programs[at]),
  );
  const code = [`struct State { ${members.join(", ")} }`, ...functions, shader.source].join("\n\n");
  return { code, arrays, scalars, uses: usesOf(programs, arrays.length), indicesPerGroup: 1 };
}

function emitFunction({ shader, launch }: LoweredShader, name: string, program: Program): string {
  const { takes, gives } = shader.functions[name];
  const partsOf = (variable: string, type: string | undefined): string[] =>
    type === "State" ? shader.state.map((_, at) => `${variable}.m${at}`) : [variable];
  const inputs = takes.flatMap((type, at) => partsOf(`given${at}`, type));
  const outputs = partsOf("result", gives);
  const surroundings: Surroundings = {
    input: (input) => inputs[input.slot - launch.scalars.length] ?? launchSurroundings.input(input),
    access(kind, array, operands) {
      const output = outputs[array - launch.arrays.length];
      return output
        ? `${output} = ${operands[1]}`
        : launchSurroundings.access(kind, array, operands);
    },
  };
  const body = emitBody(program.body, surroundings);
  const parameters = takes.map((type, at) => `given${at}: ${type}`).join(", ");
  return [
    `fn ${name}(${parameters})${gives ? ` -> ${gives}` : ""} {`,
    ...indent(gives ? [`var result: ${gives};`, ...body, "return result;"] : body),
    "}",
  ].join("\n");
}
