package browsertest

import (
	"fmt"

	"github.com/chromedp/chromedp"
)

// Center scrolls the first visible match into view and returns its middle, in viewport pixels.
func (tab *Tab) Center(selector string) (x, y float64) {
	tab.t.Helper()
	tab.Wait(selector)
	point := Eval[[2]float64](tab, fmt.Sprintf(`(e => {
		e.scrollIntoView({block: "center", inline: "center", behavior: "instant"});
		const box = e.getClientRects()[0];
		return [box.x + box.width / 2, box.y + box.height / 2];
	})(%s)`, firstVisible(selector)))
	return point[0], point[1]
}

// Click clicks the first visible match with the mouse.
func (tab *Tab) Click(selector string) {
	tab.t.Helper()
	tab.Do(chromedp.MouseClickXY(tab.Center(selector)))
}

// Follow clicks a link or a submit button and waits for the page that it leads to.
func (tab *Tab) Follow(selector string) {
	tab.t.Helper()
	tab.Wait(selector)
	Eval[bool](tab, `window.beingLeft = true`)
	tab.Click(selector)
	tab.Until(`!window.beingLeft`)
}

// Type replaces the content of a field by typing text into it.
func (tab *Tab) Type(selector, text string) {
	tab.t.Helper()
	tab.Wait(selector)
	Eval[bool](tab, fmt.Sprintf(`(e => { e.focus(); e.value = ""; return true })(%s)`, firstVisible(selector)))
	tab.Press(text)
}

// Set gives a field a value at once, as choosing an option or pasting does.
func (tab *Tab) Set(selector, value string) {
	tab.t.Helper()
	tab.Wait(selector)
	Eval[bool](tab, fmt.Sprintf(`(e => {
		e.value = %s;
		return ["input", "change"].every(type => e.dispatchEvent(new Event(type, {bubbles: true})));
	})(%s)`, quote(value), firstVisible(selector)))
}

// Press sends keys to whatever has the focus. Package chromedp/kb names the special ones.
func (tab *Tab) Press(keys string) {
	tab.t.Helper()
	tab.Do(chromedp.KeyEvent(keys))
}

// Upload chooses files in a file field, which must be outside any shadow root.
func (tab *Tab) Upload(selector string, paths ...string) {
	tab.t.Helper()
	tab.Do(chromedp.SetUploadFiles(chromedp.CSS(selector), paths))
}

func firstVisible(selector string) string {
	return All(selector) + `.find(e => e.checkVisibility())`
}
