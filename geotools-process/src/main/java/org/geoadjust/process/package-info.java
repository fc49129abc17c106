/**
 * The public Java API, which is promised to every later release. It runs the registered commands on GeoTools' features.
 */
package org.geoadjust.process;
