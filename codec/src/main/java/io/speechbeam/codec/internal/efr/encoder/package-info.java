/** What the EFR encoder adds to the shared analysis. */
package io.speechbeam.codec.internal.efr.encoder;
