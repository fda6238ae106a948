export { GasFlowError } from "./gas-flow-error.ts";
