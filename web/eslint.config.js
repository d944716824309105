import js from "@eslint/js";
import typescript from "typescript-eslint";

const MARKUP = ["innerHTML", "outerHTML", "insertAdjacentHTML", "srcdoc"].join("|");

export default [
    js.configs.recommended,
    ...typescript.configs.recommended,
    {
        rules: {
            // tsc knows the globals of browsers and of Node.js.
            "no-undef": "off",
            eqeqeq: "error",
            "prefer-const": "error",
            "max-lines": ["error", 400],
            "max-lines-per-function": ["error", 60],
            "no-restricted-syntax": [
                "error",
                {
                    selector: `Identifier[name=/^(${MARKUP})$/]`,
                    message: "Names on a disk must stay text: build nodes with make().",
                },
            ],
        },
    },
];
