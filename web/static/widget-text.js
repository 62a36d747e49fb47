// The tag widget's words.

const english = {
  heading: "Readers’ tags",
  none: "Nobody has tagged this yet.",
  first: "Nobody has tagged this yet. Be the first.",
  yours: "Your tags",
  add: "Add",
  field: "Add tags",
  placeholder: "Add tags, separated by commas",
  suggestions: "Suggestions",
  remove: "Remove",
  agree: "Add to your tags",
  more: "more",
  reader: "reader",
  readers: "readers",
  private: "not shown to other readers",
  held: "awaiting approval",
  added: "Added",
  removed: "Removed",
  expired: "Your session has expired. Reload the page to go on tagging.",
  refused: "That could not be saved:",
  slower: "Too many requests. Wait a moment and try again.",
  offline: "Tags are unavailable just now.",
  /** @type {Record<string, string>} */
  properties: { subjectTag: "Subject", typeTag: "Type", audienceTag: "Audience", category: "Category", depth: "Depth", rate: "Rating" },
};

/** @type {typeof english} */
const portuguese = {
  heading: "Etiquetas dos leitores",
  none: "Ainda não há etiquetas.",
  first: "Ainda não há etiquetas. Adicione a primeira.",
  yours: "As suas etiquetas",
  add: "Adicionar",
  field: "Adicionar etiquetas",
  placeholder: "Etiquetas, separadas por vírgulas",
  suggestions: "Sugestões",
  remove: "Remover",
  agree: "Adicionar às suas etiquetas",
  more: "mais",
  reader: "leitor",
  readers: "leitores",
  private: "não aparece para outros leitores",
  held: "aguarda aprovação",
  added: "Adicionado",
  removed: "Removido",
  expired: "A sua sessão expirou. Recarregue a página para continuar.",
  refused: "Não foi possível salvar:",
  slower: "Há pedidos demais. Aguarde um momento e tente novamente.",
  offline: "As etiquetas estão indisponíveis no momento.",
  properties: { subjectTag: "Assunto", typeTag: "Tipo", audienceTag: "Público", category: "Categoria", depth: "Profundidade", rate: "Avaliação" },
};

export const texts = { en: english, pt: portuguese };
