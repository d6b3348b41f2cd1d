<?xml version="1.0" encoding="utf-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
<url><loc>https://example.com/posts/crane/</loc></url>
<url><loc>https://example.com/posts/dove/</loc></url>
<url><loc>https://example.com/posts/frog/</loc></url>
</urlset>
