/** The service that makes our coders the default in every pipeline. Not API. */
package io.speechbeam.transforms.stream.internal;
