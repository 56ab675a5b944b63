/** Parts of the streaming job that other modules wire together. Not API. */
package io.speechbeam.transforms.stream.internal;
