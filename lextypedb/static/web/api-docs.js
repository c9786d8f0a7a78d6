SwaggerUIBundle({
  url: document.getElementById("api").dataset.spec,
  dom_id: "#api",
  deepLinking: false,
  validatorUrl: null,
});
