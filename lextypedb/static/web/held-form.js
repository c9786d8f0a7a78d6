// Logging in, in another tab, changes the CSRF token. Without this the form takes two tries.
document.addEventListener("submit", ({ target: form }) => {
  const cookie = document.cookie.split("; ").find((each) => each.startsWith(`${form.dataset.cookie}=`));
  if (cookie) form.elements.csrfmiddlewaretoken.value = cookie.split("=")[1];
});
