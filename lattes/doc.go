// Package lattes fills a repository from Lattes CVs. It imports and fetches them, gathers the
// records that are one work, makes each work an item, and deposits the items in DSpace.
package lattes
