/** The register of formats that hold a whole network, and the job that such files make. It uses each reader. */
package org.geoadjust.formats.internal.network;
