/** What the AMR encoder adds to the shared analysis. Clauses are those of TS 26.090. */
package io.speechbeam.codec.internal.amr.encoder;
