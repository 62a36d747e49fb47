package browsertest

import (
	"fmt"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// way returns points from the middle of one element to that of another, which must be in view together.
func (tab *Tab) way(from, to string) (points [][2]float64) {
	tab.t.Helper()
	x, y := tab.Center(from)
	end := Eval[[2]float64](tab, fmt.Sprintf(`(b => [b.x + b.width / 2, b.y + b.height / 2])(%s.getBoundingClientRect())`, firstVisible(to)))
	for _, share := range []float64{0, 0.3, 0.6, 1} {
		points = append(points, [2]float64{x + share*(end[0]-x), y + share*(end[1]-y)})
	}
	return points
}

// Drag moves one element onto another with the mouse.
func (tab *Tab) Drag(from, to string) {
	tab.t.Helper()
	points := tab.way(from, to)
	tab.Do(chromedp.MouseEvent(input.DispatchMouseEventTypeMousePressed, points[0][0], points[0][1], chromedp.ButtonLeft))
	for _, point := range points[1:] {
		tab.Do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, point[0], point[1], chromedp.ButtonLeft))
	}
	last := points[len(points)-1]
	tab.Do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseReleased, last[0], last[1], chromedp.ButtonLeft))
}

// Slide is Drag with a finger, after Phone.
func (tab *Tab) Slide(from, to string) {
	tab.t.Helper()
	tab.touch(tab.way(from, to)...)
}

// Tap is Click with a finger, after Phone.
func (tab *Tab) Tap(selector string) {
	tab.t.Helper()
	x, y := tab.Center(selector)
	tab.touch([2]float64{x, y})
}

func (tab *Tab) touch(points ...[2]float64) {
	tab.t.Helper()
	send := func(kind input.DispatchTouchEventType, fingers ...*input.TouchPoint) {
		params := input.DispatchTouchEventParams{Type: kind, TouchPoints: append([]*input.TouchPoint{}, fingers...)}
		if _, err := chromedp.Call(tab.ctx, input.DispatchTouchEvent, params); err != nil {
			tab.t.Fatal(err)
		}
	}
	kind := input.DispatchTouchEventTypeTouchStart
	for _, point := range points {
		send(kind, &input.TouchPoint{X: point[0], Y: point[1]})
		kind = input.DispatchTouchEventTypeTouchMove
	}
	if len(points) > 1 {
		// A finger that leaves while moving flings, and Chromium takes the next tap for stopping that.
		time.Sleep(300 * time.Millisecond)
	}
	send(input.DispatchTouchEventTypeTouchEnd)
}
