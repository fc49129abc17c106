/**
 * Parsers of what office programs write: STAR*NET data, LandXML, and processed GNSS baselines. They enter observations
 * and control in a field book, and may use {@code book} and {@code draft}.
 */
package org.geoadjust.formats.internal.exchange;
