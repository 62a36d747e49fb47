package crf

import (
	"math"
	"slices"
)

// Classifier gives a set of features a class, by multinomial logistic regression.
type Classifier struct {
	classes int
	weights *table
}

// Instance is a training example for a Classifier.
type Instance struct {
	Features []Feature
	Class    int
}

// TrainClassifier fits a Classifier of up to 256 classes.
func TrainClassifier(classes int, instances []Instance, schedule Schedule) *Classifier {
	counts := map[Feature]int{}
	for _, instance := range instances {
		for _, feature := range instance.Features {
			counts[feature]++
		}
	}
	l := newLearner(schedule, classes, counts)
	gradient := make([]float32, classes)
	for range schedule.Epochs {
		for _, i := range l.random.Perm(len(instances)) {
			kept := l.sample(nil, l.rowsOf(instances[i].Features), gradient)
			for class, chance := range softmax(gradient) {
				gradient[class] = -float32(chance)
			}
			gradient[instances[i].Class]++
			l.update(kept, gradient)
		}
	}
	return &Classifier{classes, l.table()}
}

// Classes counts the classes.
func (c *Classifier) Classes() int { return c.classes }

// Chances returns the probability of each class.
func (c *Classifier) Chances(features []Feature) []float64 {
	scores := make([]float32, c.classes)
	c.weights.score(scores, features)
	return softmax(scores)
}

func softmax(scores []float32) []float64 {
	chances, top, sum := make([]float64, len(scores)), slices.Max(scores), 0.0
	for i, score := range scores {
		chances[i] = math.Exp(float64(score - top))
		sum += chances[i]
	}
	for i := range chances {
		chances[i] /= sum
	}
	return chances
}
