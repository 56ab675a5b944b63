/** How records are decoded, sorted and joined into streams. Not API. */
package io.speechbeam.transforms.records.internal;
