import { describeBackends } from "@tenel/tests/support";
import { test } from "vitest";
import { languageCases } from "./language-cases.ts";
import { expectSameAsJavaScript } from "./language-check.ts";

describeBackends("the kernel language", (on) => {
  for (const precision of on.precisions) {
    for (const vectorize of [true, false]) {
      test.for(Object.entries(languageCases))(`%s ${precision} ${vectorize}`, ([, compute]) =>
        expectSameAsJavaScript(on.device, compute, precision, vectorize),
      );
    }
  }
});
