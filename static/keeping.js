// The page's side of the offline copy. www/offline/offline.js is the other.

/** Without HTTPS, or in a private window, the site may work only online. @returns {Promise<ServiceWorker>} */
export async function keepForOffline() {
  const registration = await navigator.serviceWorker.register("offline.js");
  const worker = registration.installing ?? registration.waiting ?? registration.active;
  while (worker && worker.state !== "activated" && worker.state !== "redundant") {
    await new Promise((resolve) => worker.addEventListener("statechange", resolve, { once: true }));
  }
  if (!registration.active) throw new Error("chartwalk could not keep a copy of itself for use offline");
  return registration.active;
}

/** @param {boolean} fetchThem @returns {Promise<[path: string, bytes: number][]>} */
export async function missingFiles(fetchThem) {
  // Offline, registering again may fail, though there is a copy.
  const worker = await keepForOffline().catch((error) => navigator.serviceWorker.controller ?? Promise.reject(error));
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(fetchThem, [port2]);
  return new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(data)));
}
