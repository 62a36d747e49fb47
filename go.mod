module github.com/tagloom/tagloom

go 1.26.0
