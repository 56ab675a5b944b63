/** The arithmetic of the measures. Not API. Nothing here loads a Beam class. */
package io.speechbeam.transforms.quality.internal;
