import type { LanguageHost } from '../language/host.js';
import { Configuration } from '../node/configuration.js';
import { NodeEnvironment } from '../node/environment.js';
import { type Host, pathOfUrl } from '../node/host.js';

/** The service on this machine. `reconfigure` makes it read every `rastrum.config.json` again. */
export function languageHostOn(host: Host): LanguageHost & { reconfigure(): void } {
  const environment = new NodeEnvironment(host);
  let configuration = new Configuration(host);
  return {
    resourcesFor: (url, schema) => environment.resourcesFor(url, schema),
    resourcesOfSchema: (ref) => environment.resourcesOfSchema(ref),
    localRelease: (release) => environment.localRelease(release),
    nameOf: (url) => host.nameOf(url),
    fetching: (job) => host.fetching(job),
    async settingsFor(url) {
      const path = pathOfUrl(url);
      return path === undefined ? {} : configuration.settingsFor(path);
    },
    reconfigure() {
      configuration = new Configuration(host);
    },
  };
}
