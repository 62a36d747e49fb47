// Package web serves the curators' pages, the public pages and the widgets.
package web
