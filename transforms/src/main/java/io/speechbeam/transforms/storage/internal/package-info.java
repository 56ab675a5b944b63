/** Not API: channel plumbing that storage and the readers of zip and tar files share. */
package io.speechbeam.transforms.storage.internal;
