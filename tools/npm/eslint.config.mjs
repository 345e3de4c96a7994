import typescript from "typescript-eslint";

export default typescript.config(
  {
    files: ["src/**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  { files: ["test/**"], extends: [typescript.configs.strict] },
);
