/**
 * The standing proof: small everyday jobs made from known truth, and run end to end from text tables. The observations
 * are computed here, with none of the product's geodesy, so that an error in the product cannot cancel.
 */
package org.geoadjust.jobs.internal.proof;
