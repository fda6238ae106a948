import { main } from "@tenel/cli";
import { flowKind } from "@tenel/vapor-transport";

// The program with the kind `faulty`: a flow of which one rank fails in the step FAULTY_STEP.
const faulty = {
  ...flowKind,
  name: "faulty",
  examples: [],
  async plan(input, context) {
    const plan = await flowKind.plan(input, context);
    const start = async () => {
      const run = await plan.start();
      const step = run.model.step.bind(run.model);
      run.model.step = (options) => {
        const isDue = run.model.steps === Number(process.env.FAULTY_STEP);
        if (isDue && context.device.communicator.rank === 1)
          throw new Error("a bolt from the blue");
        return step(options);
      };
      return run;
    };
    return { ...plan, start };
  },
};
process.exitCode = await main(process.argv.slice(2), { kinds: [faulty] });
