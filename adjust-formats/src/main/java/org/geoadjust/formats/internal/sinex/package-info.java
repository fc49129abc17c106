/** SINEX solutions, as correlated positions or baselines. It uses drafts, and the names of frames. */
package org.geoadjust.formats.internal.sinex;
