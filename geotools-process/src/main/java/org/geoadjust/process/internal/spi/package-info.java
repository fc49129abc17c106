/**
 * The commands as GeoTools processes, with their parameters and limits. It uses the register of commands and features,
 * and reads no file.
 */
package org.geoadjust.process.internal.spi;
