// Dark or light. The page follows the system until the user switches.

export function switchTheme(): void {
  const { style } = document.documentElement;
  const isDark =
    style.colorScheme === "" ? matchMedia("(prefers-color-scheme: dark)").matches : style.colorScheme === "dark";
  style.colorScheme = isDark ? "light" : "dark";
}
