/**
 * Not API: plumbing that the other packages share, such as coders, sorting on disk and overlapping
 * requests. It may use Beam, Avro and the storage package.
 */
package io.speechbeam.transforms.internal;
