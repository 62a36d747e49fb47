package profile_test

import (
	"testing"

	"github.com/tagloom/tagloom/profile"
)

func TestEveryPropertyInEveryLanguage(t *testing.T) {
	for language, cases := range map[string]map[profile.Property]string{
		"English": {
			profile.Subject:      "soil erosion, medieval history, working memory, class struggle, reading instruction, Oscar Wilde, note taking",
			profile.Type:         "lecture slides, white paper, type:poster, genetics-textbook, tutorail",
			profile.Audience:     "for teachers, guide for parents, ages 8-12, for midwives",
			profile.Action:       "!toread, ToPrint, 2read, must_buy, not read yet, already watched, status:pending",
			profile.Category:     "my papers, wishlist, booker prize, miscellaneous, shelf 3",
			profile.DateTagged:   "12 March 2021, 20210312, spring-2020, year:2019",
			profile.Depth:        "intro, basics, very advanced, crash course",
			profile.Note:         "recommended by Ana, dead link, no full text, this is not what I expected",
			profile.Rate:         "5 stars, ★★★, must-have, very good, rating:4, favourties, coooool, ❤",
			profile.Share:        "for Maria, forward to boss, @peter, foranna",
			profile.Utility:      "HIST 240, phd, grant proposal, week 3, project:atlas, for my talk",
			profile.Unclassified: "asdfgh, 12345, untagged, ???",
		},
		"Portuguese": {
			profile.Subject:      "educação a distância, boas práticas, leitura infantil na escola pública, gestão de projetos, saúde do trabalhador, história do livro",
			profile.Type:         "artigo de revisão, resenha, apostila, relatório técnico",
			profile.Audience:     "para enfermeiros, para crianças, literatura infantil",
			profile.Action:       "para ler, a ler, ler depois, já li, lidos, paraler, imprimir, não lido, quero ler",
			profile.Category:     "meus artigos, lista de desejos, diversos",
			profile.DateTagged:   "março 2009, 12 de maio de 2020",
			profile.Depth:        "introdutório, avançado, nível básico",
			profile.Note:         "citado por Silva, sem acesso, link quebrado",
			profile.Rate:         "ótimo, muito bom, favoritos, 5 estrelas, importante",
			profile.Share:        "para João, enviar ao orientador, mandar para Ana",
			profile.Utility:      "para a tese, mestrado, TCC, capítulo 2, aula 3",
			profile.Unclassified: "sem etiqueta",
		},
		"Spanish": {
			profile.Subject:      "bibliotecas escolares, buenas prácticas, método científico, fuentes de información, trabajo social",
			profile.Type:         "reseña, libro de texto, informe técnico",
			profile.Audience:     "para niños, para docentes",
			profile.Action:       "por leer, para leer, leídos, quiero leer, leyendo",
			profile.Category:     "mis libros, lista de deseos, varios",
			profile.DateTagged:   "enero 2015, otoño 2019",
			profile.Depth:        "introductorio, avanzado, nivel básico",
			profile.Note:         "citado por García, sin acceso, me hizo llorar",
			profile.Rate:         "excelente, muy bueno, me encanta, 4 estrellas",
			profile.Share:        "para Pablo, enviar a Carmen",
			profile.Utility:      "para la tesis, doctorado, capítulo 3, trabajo de fin de grado",
			profile.Unclassified: "sin etiqueta",
		},
		"French": {
			profile.Subject:      "bibliothèque numérique, bonnes pratiques, droit du travail, apprentissage de la lecture",
			profile.Type:         "compte rendu, tutoriel, rapport technique",
			profile.Audience:     "pour enfants, pour les enseignants",
			profile.Action:       "à lire, alire, à imprimer, déjà lu, à voir, non lu",
			profile.Category:     "mes livres, liste de lecture, ma bibliothèque",
			profile.DateTagged:   "février 2012, automne 2018",
			profile.Depth:        "débutant, approfondi, niveau avancé",
			profile.Note:         "cité par Dupont, lien mort, pas de pdf",
			profile.Rate:         "coup de cœur, très bon, génial, 3 étoiles, j'adore",
			profile.Share:        "pour Sophie, envoyer à Pierre",
			profile.Utility:      "pour la thèse, thèse, chapitre 4, doctorat",
			profile.Unclassified: "sans étiquette",
		},
		"German": {
			profile.Subject:      "Wissensmanagement, soziale Arbeit, Leseförderung, künstliche Intelligenz",
			profile.Type:         "Lehrbuch, Bedienungsanleitung, Rezension, Jahresbericht",
			profile.Audience:     "für Kinder, fuer Lehrer, Jugendbuch",
			profile.Action:       "zu lesen, zulesen, gelesen, noch lesen, ausdrucken, ungelesen",
			profile.Category:     "meine Bücher, Wunschliste, Sonstiges",
			profile.DateTagged:   "März 2010, Sommer 2014, WS 2019/20",
			profile.Depth:        "Einführung, Grundlagen, fortgeschritten, ueberblick",
			profile.Note:         "zitiert von Müller, kein Volltext, nicht verfügbar",
			profile.Rate:         "sehr gut, Lieblingsbücher, wichtig, 5 Sterne, lesenswert",
			profile.Share:        "für Anna, an Klaus schicken",
			profile.Utility:      "Diplomarbeit, für die Uni, Kapitel 2, Hausarbeit",
			profile.Unclassified: "ohne Schlagwort",
		},
		"Italian": {
			profile.Subject:      "biblioteche digitali, buone pratiche, diritto del lavoro, storia della musica",
			profile.Type:         "recensione, manuale, libro di testo",
			profile.Audience:     "per bambini, per insegnanti",
			profile.Action:       "da leggere, daleggere, letti, da stampare, da fare, già letto",
			profile.Category:     "i miei libri, lista dei desideri, varie",
			profile.DateTagged:   "gennaio 2011, estate 2016",
			profile.Depth:        "introduttivo, avanzato, livello base",
			profile.Note:         "citato da Rossi, non disponibile",
			profile.Rate:         "preferiti, molto bello, capolavoro, 4 stelle",
			profile.Share:        "per Giulia, inviare a Marco",
			profile.Utility:      "per la tesi, dottorato, capitolo 5",
			profile.Unclassified: "senza tag",
		},
	} {
		t.Run(language, func(t *testing.T) {
			if len(cases) != len(profile.Terms()) {
				t.Errorf("only %d properties are tried", len(cases))
			}
			expect(t, profile.NewClassifier(), cases)
		})
	}
}
