/**
 * What a published result is called and how it is drawn, whether a process or the command line publishes it. It uses
 * the jobs' layers and the styles, and reaches a server only through {@code MapCatalog}.
 */
package org.geoadjust.process.internal.publish;
