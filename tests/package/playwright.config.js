import config from "../../playwright.config.js";

export default { ...config, testDir: ".", testMatch: "*.spec.js", outputDir: "../../test-results", webServer: undefined, timeout: 900_000 };
